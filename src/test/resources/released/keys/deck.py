node = (${x}, ${z})
