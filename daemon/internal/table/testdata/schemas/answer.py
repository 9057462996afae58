#!/usr/bin/env python3
"""Writes each schema's answers.jsonl by running the SQL of its questions.txt in SQLite.

A line of questions.txt is a question, " | " and a query; each CSV file is a table of the same name.
An answer is the set of values in the query's first column.
"""
import csv
import json
import sqlite3
from pathlib import Path


def load(folder):
    db = sqlite3.connect(":memory:")
    for path in sorted(folder.glob("*.csv")):
        with path.open(encoding="utf-8", newline="") as file:
            header, *rows = csv.reader(file)
        columns = ", ".join(f'"{name}" NUMERIC COLLATE NOCASE' for name in header)
        db.execute(f'CREATE TABLE "{path.stem}" ({columns})')
        db.executemany(f'INSERT INTO "{path.stem}" VALUES ({", ".join("?" * len(header))})',
                       ([cell or None for cell in row] for row in rows))
    return db


for questions in sorted(Path(__file__).parent.glob("*/questions.txt")):
    db = load(questions.parent)
    with questions.with_name("answers.jsonl").open("w", encoding="utf-8") as out:
        for line in questions.read_text(encoding="utf-8").splitlines():
            question, sql = line.split(" | ", 1)
            answer = sorted({row[0] for row in db.execute(sql) if row[0] is not None}, key=str)
            if answer in ([], [0]):
                print(f"{questions.parent.name}: a wrong reading could easily give the empty answer of: {question}")
            out.write(json.dumps({"question": question, "answer": answer}, ensure_ascii=False) + "\n")
