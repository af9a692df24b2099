# os.walk hides its errors
import os

print("by default:", list(os.walk("missing")))

# Without onerror, a directory that cannot be read looks like none at all.
for _ in os.walk("missing", onerror=lambda error: print("onerror:", error)):
    pass
