"""What readers see for the names that the code uses."""

METHOD_NAMES = {"true": "truth", "filter": "Kalman filter", "least_squares": "least squares"}
STATISTIC_NAMES = {"mean": "mean", "sd": "SD", "mean_se": "mean SE", "rmse": "RMSE"}
PARAMETER_NAMES = {"first_biomass": "B1", "recruitment": "R1", "catchability": "lambda"}
