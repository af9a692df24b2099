# List a directory
import os

# "Find races" shows what this loop takes for granted.
for name in sorted(os.listdir("data")):
    print(name, os.path.getsize(f"data/{name}"))
