project = "Tea Handbook"
