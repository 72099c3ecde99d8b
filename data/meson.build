# What libapsis carries inside it, under /app/apsis/.
lib_resources = []

subdir('models')
