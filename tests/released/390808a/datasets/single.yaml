model: slab
fixed: {aspect: 1.5, edges: CCSS, ν: 1/6}
