import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.Trigger;

/** `SparkJob FOLDER BROKER INPUT OUTPUT SCHEMA SQL [WATERMARK DELAY]`. Spark's Kafka sink is at least once. */
public class SparkJob {
  public static void main(String[] args) throws Exception {
    boolean hasWatermark = args.length > 6;
    var spark = SparkSession.builder()
        .master("local[2]")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.ui.enabled", false)
        .config("spark.sql.shuffle.partitions", 2)
        .config("spark.sql.session.timeZone", "UTC")
        .config("spark.sql.warehouse.dir", args[0] + "/warehouse")
        .config("spark.local.dir", args[0])
        .config("spark.sql.streaming.maxBatchesToRetainInMemory", 1)
        .getOrCreate();
    spark.sparkContext().setLogLevel("ERROR");
    var rows = spark.readStream()
        .format("kafka")
        .option("kafka.bootstrap.servers", args[1])
        .option("kafka.isolation.level", "read_committed")
        .option("kafka.max.poll.records", 5000)
        .option("subscribe", args[2])
        .option("startingOffsets", "earliest")
        .option("maxOffsetsPerTrigger", 500_000)
        .load()
        .selectExpr("from_json(CAST(value AS STRING), '" + args[4] + "') AS r")
        .select("r.*");
    if (hasWatermark) rows = rows.selectExpr("*", "timestamp_millis(dateTime) AS ts").withWatermark("ts", args[6]);
    rows.createOrReplaceTempView("t");
    spark.sql(args[5])
        .selectExpr("to_json(struct(k1, k2)) AS key", "to_json(struct(*)) AS value")
        .writeStream()
        .format("kafka")
        .option("kafka.bootstrap.servers", args[1])
        .option("topic", args[3])
        .option("checkpointLocation", args[0] + "/checkpoints")
        .outputMode(hasWatermark ? "append" : "update")
        .trigger(Trigger.ProcessingTime(1000))
        .start()
        .awaitTermination();
  }
}
