"""Runs SQL on a local Spark with ANSI mode off: oracle.py STATEMENTS.json ANSWERS.json

A statement is {"sql", "timeZone"?}. All run in one session, in order, so one can make a view for the next.
An answer is {"columns": [[name, type], ...], "rows": [[value, ...], ...]} or {"error": the error class}.
Values are tagged as in packages/core/src/values/codec.ts.
"""

import json
import math
import os
import sys
import time
from datetime import date, datetime, timedelta
from decimal import Decimal

# PySpark gives timestamps in the zone of the process.
os.environ["TZ"] = "UTC"
time.tzset()
os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
os.environ["PYSPARK_PYTHON"] = sys.executable

from py4j.protocol import Py4JJavaError
from pyspark.errors import PySparkException
from pyspark.logger import PySparkLogger
from pyspark.sql import Row, SparkSession

MILLISECOND = timedelta(milliseconds=1)


def tagged(value):
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, int):
        return value if abs(value) < 2**53 else f"~n{value}"
    if isinstance(value, (float, Decimal)):
        value = float(value)
        if not math.isfinite(value):
            return f"~{json.dumps(value)}"
        return "~-0" if str(value) == "-0.0" else value
    if isinstance(value, str):
        return f"~{value}" if value.startswith("~") else value
    if isinstance(value, datetime):
        return f"~d{(value - datetime(1970, 1, 1)) // MILLISECOND}"
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, timedelta):
        millis = value // MILLISECOND
        days = int(millis / 86_400_000)
        return {"months": 0, "days": days, "millis": millis - days * 86_400_000}
    if isinstance(value, (bytes, bytearray)):
        return f"~b{value.hex()}"
    if isinstance(value, Row):
        return {name: tagged(field) for name, field in zip(value.__fields__, value)}
    if isinstance(value, dict):
        return ["~Map", *([tagged(key), tagged(item)] for key, item in value.items())]
    return [tagged(item) for item in value]


def answer(spark, statement):
    spark.conf.set("spark.sql.session.timeZone", statement.get("timeZone", "UTC"))
    try:
        frame = spark.sql(statement["sql"])
        rows = frame.collect()
    except PySparkException as error:
        return {"error": error.getCondition() or type(error).__name__}
    except Py4JJavaError as error:
        return {"error": error.java_exception.getClass().getSimpleName()}
    return {
        "columns": [[field.name, field.dataType.simpleString()] for field in frame.schema],
        "rows": [[tagged(value) for value in row] for row in rows],
    }


def main(statements_path, answers_path):
    spark = (
        SparkSession.builder.master("local[1]")
        .config("spark.sql.ansi.enabled", "false")
        .config("spark.sql.shuffle.partitions", "1")
        .config("spark.ui.enabled", "false")
        .config("spark.ui.showConsoleProgress", "false")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .getOrCreate()
    )
    spark.sparkContext.setLogLevel("OFF")
    PySparkLogger.getLogger("SQLQueryContextLogger").disabled = True
    with open(statements_path, encoding="utf-8") as file:
        answers = [answer(spark, statement) for statement in json.load(file)]
    with open(answers_path, "w", encoding="utf-8") as file:
        json.dump(answers, file)
    spark.stop()


if __name__ == "__main__":
    main(*sys.argv[1:])
