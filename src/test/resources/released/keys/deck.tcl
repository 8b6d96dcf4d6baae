node 1 [=x] [=z]
