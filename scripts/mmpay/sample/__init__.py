"""A generated month of inputs: made-up prices, makers, orders and trades."""
