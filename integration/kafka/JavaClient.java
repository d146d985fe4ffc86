import java.io.*;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.*;
import org.apache.kafka.clients.consumer.*;
import org.apache.kafka.clients.producer.*;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.*;

/** Kafka's own client, as a check on ours: `read BROKER TOPIC`, `write BROKER TOPIC`, or `replay BROKER TOPIC COUNT RATE`. */
public class JavaClient {
  public static void main(String[] args) throws Exception {
    if (args[0].equals("read")) read(args[1], args[2]);
    else if (args[0].equals("replay")) replay(args[1], args[2], Long.parseLong(args[3]), Long.parseLong(args[4]));
    else write(args[1], args[2]);
  }

  /** Prints each committed record as its key, a tab and its value. */
  static void read(String broker, String topic) {
    var out = new PrintStream(new BufferedOutputStream(System.out), false, StandardCharsets.UTF_8);
    Map<String, Object> settings = Map.of("bootstrap.servers", broker, "isolation.level", "read_committed", "max.poll.records", 10000);
    try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
      var partitions = consumer.partitionsFor(topic).stream().map(p -> new TopicPartition(topic, p.partition())).toList();
      consumer.assign(partitions);
      consumer.seekToBeginning(partitions);
      var ends = consumer.endOffsets(partitions);
      while (partitions.stream().anyMatch(p -> consumer.position(p) < ends.get(p))) {
        for (var record : consumer.poll(Duration.ofMillis(100))) out.println(record.key() + "\t" + record.value());
      }
      out.flush();
      Runtime.getRuntime().halt(0);
    }
  }

  /** Goes round the lines of stdin, and round the partitions. */
  static void replay(String broker, String topic, long count, long rate) throws Exception {
    var values = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).lines().toList();
    Map<String, Object> settings = Map.of("bootstrap.servers", broker, "batch.size", 200000, "linger.ms", 5);
    try (var producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
      int partitions = producer.partitionsFor(topic).size();
      long started = System.nanoTime();
      for (long i = 0; i < count; i++) {
        while (i % 100 == 0 && i > (System.nanoTime() - started) / 1e9 * rate) Thread.sleep(1);
        producer.send(new ProducerRecord<>(topic, (int) (i % partitions), null, values.get((int) (i % values.size()))));
      }
    }
  }

  /** Each line of stdin names a producer by its codec, then says `begin`, `commit`, `abort`, or `send PARTITION VALUE`. */
  static void write(String broker, String topic) throws Exception {
    var producers = new HashMap<String, KafkaProducer<String, String>>();
    var lines = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line; (line = lines.readLine()) != null; ) {
      var words = line.split(" ", 4);
      var producer = producers.computeIfAbsent(words[0], codec -> {
        Map<String, Object> settings = Map.of("bootstrap.servers", broker, "compression.type", codec, "transactional.id", topic + codec, "batch.size", 200000);
        var made = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
        made.initTransactions();
        return made;
      });
      if (!words[1].equals("send")) producers.values().forEach(KafkaProducer::flush);
      switch (words[1]) {
        case "begin" -> producer.beginTransaction();
        case "commit" -> producer.commitTransaction();
        case "abort" -> producer.abortTransaction();
        default -> producer.send(new ProducerRecord<>(topic, Integer.parseInt(words[2]), null, words[3]));
      }
    }
    producers.values().forEach(KafkaProducer::close);
  }
}
