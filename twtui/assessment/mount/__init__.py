"""The well on its real support: pipe wall, nozzle, flanges and head."""
