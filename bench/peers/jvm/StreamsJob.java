import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.*;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.*;
import java.util.function.Function;
import org.apache.kafka.common.serialization.*;
import org.apache.kafka.streams.*;
import org.apache.kafka.streams.kstream.*;

/**
 * `StreamsJob FOLDER BROKER INPUT OUTPUT WORKLOAD`. It has no SQL, grouping sets or distinct counts, so each is built from
 * two levels of aggregation. A group's numbers are a double[], and its key is its two key columns with a bar between.
 */
public class StreamsJob {
  @JsonIgnoreProperties(ignoreUnknown = true)
  public static class Event {
    public String day, Country;
    public Double Quantity, UnitPrice;
    public long auction, bidder, price, dateTime;
  }

  static final Serde<double[]> NUMBERS = Serdes.serdeFrom(
      (topic, numbers) -> {
        if (numbers == null) return null;
        var bytes = ByteBuffer.allocate(8 * numbers.length);
        bytes.asDoubleBuffer().put(numbers);
        return bytes.array();
      },
      (topic, bytes) -> {
        if (bytes == null) return null;
        var numbers = new double[bytes.length / 8];
        ByteBuffer.wrap(bytes).asDoubleBuffer().get(numbers);
        return numbers;
      });
  static final Grouped<String, double[]> GROUPED = Grouped.with(Serdes.String(), NUMBERS);

  static double[] plus(double[] a, double[] b, int sign) {
    var sum = a.clone();
    for (int i = 0; i < sum.length; i++) sum[i] += sign * b[i];
    return sum;
  }

  static KTable<String, double[]> sum(KStream<String, double[]> rows) {
    return rows.groupByKey(GROUPED).reduce((a, b) -> plus(a, b, 1));
  }

  static KTable<String, double[]> sum(KTable<String, double[]> groups, KeyValueMapper<String, double[], KeyValue<String, double[]>> coarser) {
    return groups.groupBy(coarser, GROUPED).reduce((a, b) -> plus(a, b, 1), (a, b) -> plus(a, b, -1));
  }

  static String firstOf(String key) {
    return key.substring(0, key.indexOf('|') + 1);
  }

  /** 1, then a 1 for its rank of price, in an array of this length. */
  static double[] counts(Event bid, int length) {
    var counts = new double[length];
    counts[0] = counts[bid.price < 10_000 ? 1 : bid.price < 1_000_000 ? 2 : 3] = 1;
    return counts;
  }

  static KStream<String, double[]> rollup(KStream<String, Event> sales) {
    var finest = sum(sales.map((key, sale) -> KeyValue.pair(
        sale.day + "|" + sale.Country,
        new double[] {1, sale.Quantity == null ? 0 : sale.Quantity, sale.UnitPrice == null ? 0 : sale.UnitPrice, sale.UnitPrice == null ? 0 : 1})));
    return finest.toStream()
        .merge(sum(finest, (key, sums) -> KeyValue.pair(firstOf(key), sums)).toStream())
        .merge(sum(finest, (key, sums) -> KeyValue.pair("|", sums)).toStream())
        .mapValues(sums -> new double[] {sums[0], sums[1], sums[2] / Math.max(1, sums[3])});
  }

  /** The bids are keyed by auction already. A count only grows, so the greatest needs no taking back. */
  static KStream<String, double[]> q5(KStream<String, Event> bids) {
    return bids.groupByKey()
        .windowedBy(TimeWindows.ofSizeAndGrace(Duration.ofSeconds(10), Duration.ofSeconds(4)).advanceBy(Duration.ofSeconds(2)))
        .count(Materialized.with(Serdes.String(), Serdes.Long()))
        .groupBy((key, n) -> KeyValue.pair(key.window().start() / 1000 + "|", new double[] {n, n * 1e6 + Long.parseLong(key.key())}), GROUPED)
        .reduce((a, b) -> new double[] {a[0] + b[0], Math.max(a[1], b[1])}, (a, b) -> new double[] {a[0] - b[0], a[1]})
        .toStream();
  }

  /** The counts of bids are taken from the auctions' groups. */
  static KStream<String, double[]> q15(KStream<String, Event> bids) {
    var parties = sum(bids.flatMap((key, bid) -> List.of(
        KeyValue.pair(bid.day + "|b" + bid.bidder, counts(bid, 4)), KeyValue.pair(bid.day + "|a" + bid.auction, counts(bid, 4)))));
    return sum(parties, (key, counts) -> {
      boolean isAuction = key.contains("|a");
      var share = new double[12];
      for (int i = 0; i < 4; i++) {
        if (isAuction) share[i] = counts[i];
        share[(isAuction ? 8 : 4) + i] = Math.signum(counts[i]);
      }
      return KeyValue.pair(firstOf(key), share);
    }).toStream();
  }

  /** All bids fall on one day. Grouping by the auction alone saves it a repartition, in its favour. */
  static KStream<String, double[]> q17(KStream<String, Event> bids) {
    var day = new String[1];
    return bids.mapValues(bid -> {
          var one = counts(bid, 8);
          Arrays.fill(one, 4, 8, bid.price);
          day[0] = bid.day;
          return one;
        })
        .groupByKey(GROUPED)
        .reduce((a, b) -> {
          var sum = plus(a, b, 1);
          sum[4] = Math.min(a[4], b[4]);
          sum[5] = Math.max(a[5], b[5]);
          sum[6] = sum[7] / sum[0];
          return sum;
        })
        .toStream((auction, numbers) -> auction + "|" + day[0]);
  }

  static String json(String key, double[] numbers) {
    var keys = key.split("\\|", -1);
    var text = new StringBuilder("{\"k1\":\"" + keys[0] + "\",\"k2\":\"" + keys[1] + "\"");
    for (int i = 0; i < numbers.length; i++) text.append(",\"m").append(i).append("\":").append(numbers[i]);
    return text.append('}').toString();
  }

  public static void main(String[] args) {
    var reader = new ObjectMapper().readerFor(Event.class);
    Serde<Event> events = Serdes.serdeFrom((topic, event) -> null, (topic, bytes) -> {
      try {
        return reader.readValue(bytes);
      } catch (IOException error) {
        throw new UncheckedIOException(error);
      }
    });
    Map<String, Function<KStream<String, Event>, KStream<String, double[]>>> workloads =
        Map.of("rollup", StreamsJob::rollup, "q5", StreamsJob::q5, "q15", StreamsJob::q15, "q17", StreamsJob::q17);
    var consumed = Consumed.with(Serdes.String(), events);
    if (args[4].equals("q5")) consumed = consumed.withTimestampExtractor((record, time) -> ((Event) record.value()).dateTime);
    var settings = new Properties();
    settings.putAll(Map.of(
        "state.dir", args[0],
        "bootstrap.servers", args[1],
        "application.id", args[3],
        "processing.guarantee", "exactly_once_v2",
        "commit.interval.ms", 1000,
        "num.stream.threads", 2,
        "statestore.cache.max.bytes", 100 << 20,
        "dsl.store.suppliers.class", "org.apache.kafka.streams.state.BuiltInDslStoreSuppliers$InMemoryDslStoreSuppliers",
        "producer.batch.size", 200_000,
        "consumer.max.poll.records", 5000));
    var builder = new StreamsBuilder(new TopologyConfig(new StreamsConfig(settings)));
    workloads.get(args[4]).apply(builder.stream(args[2], consumed))
        .mapValues(StreamsJob::json)
        .to(args[3], Produced.with(Serdes.String(), Serdes.String()));
    new KafkaStreams(builder.build(), settings).start();
  }
}
