"""Runs Python's tokenize, as package reference describes."""

import base64
import io
import itertools
import json
import sys
import time
import tokenize

KINDS = {"NAME": "Name", "NUMBER": "Number", "STRING": "String", "COMMENT": "Comment", "NL": "NL",
         "NEWLINE": "Newline", "INDENT": "Indent", "DEDENT": "Dedent"}
BRACKETS = dict.fromkeys("([{", "Open") | dict.fromkeys(")]}", "Close")


def lex(path):
    with open(path, "rb") as f:
        data = f.read()
    encoding, _ = tokenize.detect_encoding(io.BytesIO(data).readline)
    text = data.decode(encoding)
    lines = io.StringIO(text, newline="\n").readlines()
    begun = time.perf_counter()
    tokens = list(tokenize.generate_tokens(iter(lines).__next__))
    result = {"Seconds": time.perf_counter() - begun, "Kinds": [], "Offsets": []}
    if text.encode() != data:
        result["Text"] = base64.b64encode(text.encode()).decode()
    starts = list(itertools.accumulate((len(line.encode()) for line in lines), initial=0))
    for t in tokens[:-1]:
        if t.type == tokenize.ERRORTOKEN:
            raise SyntaxError
        result["Kinds"].append(KINDS.get(tokenize.tok_name[t.type]) or BRACKETS.get(t.string, "Operator"))
        for row, column in t.start, t.end:
            result["Offsets"].append(starts[row - 1] + len(lines[row - 1][:column].encode()) if row <= len(lines) else starts[-1])
    return result


if sys.version_info[:2] != (3, 11):
    sys.exit("the example follows Python 3.11; later versions cut f-strings into pieces")
for path in sys.stdin.read().splitlines():
    try:
        result = lex(path)
    except (SyntaxError, UnicodeError, tokenize.TokenError):
        result = {"Rejected": True}
    print(json.dumps({"Path": path} | result))
