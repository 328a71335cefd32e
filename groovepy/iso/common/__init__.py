"""Maximum common induced subgraphs (Wojciechowski, 2018), and the difference of two graphs."""
