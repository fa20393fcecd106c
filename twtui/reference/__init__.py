"""Materials, fluids, connections, tubes, shop rules and prices, with the starter data."""
