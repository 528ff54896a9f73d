"""Pages for people to read: the validation report, the atlas and calculation sheets."""
