"""Changes to an INSPIRE orthoimagery data set."""
