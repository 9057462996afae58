#!/usr/bin/env python3
"""Scores Spider's training databases twice: imported from SQLite, and loaded into PostgreSQL and connected.

    twins.py DENOTE SHARED SERVER [COUNT]

SERVER is the URL of a scratch server, less the database. The script makes and drops the database denote_twin there.
It prints both scores, and each question that only one twin gets right.
"""
import json
import pathlib
import random
import re
import sqlite3
import subprocess
import sys

program, shared, server, count = (*sys.argv[1:], 20)[:4]
sys.dont_write_bytecode = True
sys.path.insert(0, f"{shared}/tools")
import score


def name(text):
    return '"' + text.replace('"', '""') + '"'


def literal(value):
    if isinstance(value, bytes):
        value = value.decode(errors="replace")
    return "NULL" if value is None else "'" + str(value).replace("'", "''").replace("\0", "") + "'"


def type_of(declared, values):
    """The declared type where every cell fits it, which SQLite does not check, and else text."""
    values, declared = [v for v in values if v not in (None, "")], declared.lower()
    if re.search("int|real|floa|doub|dec|num|year", declared) and all(isinstance(v, (int, float)) for v in values):
        return "bigint" if all(isinstance(v, int) for v in values) else "float8" if re.search("real|floa|doub", declared) else "numeric"
    for typ, rest in (("date", ""), ("timestamp", r" \d\d:\d\d:\d\d")):
        if re.search("date|timestamp", declared) and all(re.fullmatch(r"[12]\d{3}-\d\d-\d\d" + rest, str(v)) for v in values):
            return typ
    return "text"


def script(path):
    """Returns the SQL for a database's rows, and that for its keys, of which PostgreSQL refuses those that do not hold."""
    db, rows, keys, links = sqlite3.connect(f"file:{path}?immutable=1", uri=True), [], [], []
    db.text_factory = lambda data: data.decode(errors="replace")
    columns_of = lambda table: db.execute("SELECT name, type, pk FROM pragma_table_info(?)", [table]).fetchall()
    tables = [row[0] for row in db.execute("SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite_%'")]
    spelled = lambda text, names: next((n for n in names if n.lower() == text.lower()), text)
    for table in tables:
        columns, data = columns_of(table), db.execute(f"SELECT * FROM {name(table)} NOT INDEXED").fetchall()
        types = [type_of(c[1], [row[i] for row in data]) for i, c in enumerate(columns)]
        rows.append(f"CREATE TABLE {name(table)} ({', '.join(f'{name(c[0])} {t}' for c, t in zip(columns, types))})")
        for start in range(0, len(data), 1000):
            cells = [[literal(None if v == "" and t != "text" else v) for v, t in zip(row, types)] for row in data[start:start + 1000]]
            rows.append(f"INSERT INTO {name(table)} VALUES " + ", ".join(f"({', '.join(row)})" for row in cells))
        if key := [name(c[0]) for c in columns if c[2]]:
            keys.append(f"ALTER TABLE {name(table)} ADD PRIMARY KEY ({', '.join(key)})")
        parts = db.execute('SELECT id, "table", "from", "to" FROM pragma_foreign_key_list(?) ORDER BY id DESC, seq', [table]).fetchall()
        for link in dict.fromkeys(part[0] for part in parts):
            own = [part for part in parts if part[0] == link]
            other = spelled(own[0][1], tables)
            source = ", ".join(name(spelled(part[2], [c[0] for c in columns])) for part in own)
            target = ", ".join(name(spelled(part[3], [c[0] for c in columns_of(other)])) for part in own if part[3])
            links.append(f"ALTER TABLE {name(table)} ADD FOREIGN KEY ({source}) REFERENCES {name(other)} {target and f'({target})'} NOT VALID")
    return ";\n".join(rows), ";\n".join(keys + links + ["ANALYZE"])


def psql(database, sql, strict=True):
    subprocess.run(["psql", "-qX", "-v", f"ON_ERROR_STOP={int(strict)}", f"{server}/{database}"], input=sql + ";", text=True, check=True, capture_output=True)


class Connected(score.Denote):
    def load(self, path):
        self.run("domains", "remove", "scored")
        psql("postgres", "DROP DATABASE IF EXISTS denote_twin WITH (FORCE); CREATE DATABASE denote_twin")
        rows, keys = script(path)
        psql("denote_twin", rows)
        psql("denote_twin", keys, strict=False)
        return self.run("connect", f"{server}/denote_twin")


folder = pathlib.Path(shared, "spider")
cases = [json.loads(line) for line in (folder / "train.jsonl").read_text().splitlines()]
files = random.Random(1).sample(sorted({case["data"] for case in cases}), int(count))
cases, results = [case for case in cases if case["data"] in files], {}
for title, denote in (("imported", score.Denote(program)), ("connected", Connected(program))):
    try:
        results[title] = score.score(denote, cases, folder)
    finally:
        denote.close()
psql("postgres", "DROP DATABASE denote_twin WITH (FORCE)")
for imported, connected in zip(*results.values()):
    if imported.right != connected.right or connected.reply.get("status") == "error":
        replies = [{key: r.reply.get(key) for key in ("form", "error")} | {"rows": (r.reply.get("rows") or [])[:3]} for r in (imported, connected)]
        print(json.dumps({"data": imported.case["data"], "question": imported.case["question"], "connected_right": connected.right, "replies": replies}))
for title, scored in results.items():
    print(title, json.dumps(score.summary(scored)))
