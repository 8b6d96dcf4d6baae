set mm 1.0
