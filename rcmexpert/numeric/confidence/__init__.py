"""How confidence is calculated for each family of models: the methods behind `bounds` and `wearout`."""
