"""How life models are fitted and compared: the methods behind `fit` and `ranking`."""
