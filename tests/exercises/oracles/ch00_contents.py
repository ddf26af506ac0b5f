def first_estimate(units, failed):
    return 1 - failed / units
