# shutil.rmtree, with another process about
import os
import shutil

# Run deletes the directory. Press "Find races" first, to see what can go wrong.
shutil.rmtree("data")
print("left:", sorted(os.listdir(".")))
