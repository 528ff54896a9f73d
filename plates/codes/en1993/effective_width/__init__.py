"""A welded I-girder by effective widths: sections 3 to 8, with the stiffeners' rules of 9."""
