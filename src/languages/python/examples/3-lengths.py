# How long is a string?
import unicodedata

text = "e\u0301🇺🇸"
print("len:", len(text), "code points")
print("UTF-8:", len(text.encode()), "bytes")
print("reversed:", text[::-1])

for character in text:
    print(f"U+{ord(character):04X}", unicodedata.name(character))
