# Decode bytes that are not UTF-8
data = b"caf\xe9"

for errors in ["strict", "replace", "ignore", "surrogateescape"]:
    try:
        text = data.decode("utf-8", errors)
        is_whole = text.encode("utf-8", errors) == data
        print(f"{errors}: {text!r}, {'kept' if is_whole else 'lost'}")
    except UnicodeDecodeError as error:
        print(f"{errors}: {error}")
