abundances: {moles: {H: 2, N: 1, O: 1}}
