"""What every reader shares: options, limits, errors and notes; bytes, text, numbers and times; and `Layer`, the one
graph that every format returns.
"""
