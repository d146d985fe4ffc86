import java.io.*;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.*;
import org.apache.kafka.clients.admin.*;
import org.apache.kafka.clients.consumer.*;
import org.apache.kafka.clients.producer.*;
import org.apache.kafka.common.*;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.quota.*;
import org.apache.kafka.common.serialization.*;

/**
 * Kafka's own client, as a check on ours: `read BROKER TOPIC`, `write BROKER TOPIC`, `replay BROKER TOPIC COUNT RATE`, or
 * `serve BROKERS`.
 */
public class JavaClient {
  public static void main(String[] args) throws Exception {
    if (args[0].equals("read")) read(args[1], args[2]);
    else if (args[0].equals("serve")) serve(args[1]);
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

  /** Obeys the lines of stdin. All but `send TOPIC PARTITION VALUE` are answered with a line, once they are done. */
  static void serve(String brokers) throws Exception {
    var admin = Admin.create(Map.<String, Object>of("bootstrap.servers", brokers, "request.timeout.ms", 5000));
    Map<String, Object> settings = Map.of("bootstrap.servers", brokers, "linger.ms", 20, "request.timeout.ms", 5000, "delivery.timeout.ms", 600000, "max.block.ms", 600000);
    var producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
    var lines = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line; (line = lines.readLine()) != null; ) {
      var words = line.split(" ", 4);
      if (words[0].equals("send")) {
        producer.send(new ProducerRecord<>(words[1], Integer.parseInt(words[2]), null, words[3]), (sent, error) -> {
          if (error == null) return;
          error.printStackTrace();
          Runtime.getRuntime().halt(1);
        });
        continue;
      }
      Object answer = "done";
      try {
        switch (words[0]) {
          case "flush" -> producer.flush();
          // `create TOPIC PARTITIONS`, with the default number of replicas.
          case "create" -> admin.createTopics(List.of(new NewTopic(words[1], Optional.of(Integer.parseInt(words[2])), Optional.empty()))).all().get();
          // `pin TOPIC BROKER` makes a topic whose only replica is on that broker.
          case "pin" -> admin.createTopics(List.of(new NewTopic(words[1], Map.of(0, List.of(Integer.parseInt(words[2])))))).all().get();
          // `quota CLIENT NAME VALUE`. Without a value, it lifts the quota.
          case "quota" -> {
            var change = new ClientQuotaAlteration.Op(words[2], words.length > 3 ? Double.valueOf(words[3]) : null);
            var client = new ClientQuotaEntity(Map.of(ClientQuotaEntity.CLIENT_ID, words[1]));
            admin.alterClientQuotas(List.of(new ClientQuotaAlteration(client, List.of(change)))).all().get();
          }
          // `set TOPIC NAME VALUE`.
          case "set" -> {
            var change = new AlterConfigOp(new ConfigEntry(words[2], words[3]), AlterConfigOp.OpType.SET);
            admin.incrementalAlterConfigs(Map.of(new ConfigResource(ConfigResource.Type.TOPIC, words[1]), List.of(change))).all().get();
          }
          // Gives each partition back to its first replica.
          case "elect" -> admin.electLeaders(ElectionType.PREFERRED, null).partitions().get();
          // How many partitions have a replica that is out of sync.
          case "behind" -> {
            var names = admin.listTopics(new ListTopicsOptions().listInternal(true)).names().get();
            var partitions = admin.describeTopics(names).allTopicNames().get().values().stream().flatMap(topic -> topic.partitions().stream());
            answer = partitions.filter(one -> one.isr().size() < one.replicas().size()).count();
          }
          default -> throw new IllegalArgumentException(line);
        }
      } catch (java.util.concurrent.ExecutionException error) {
        answer = "failed: " + error.getCause();
      }
      System.out.println(answer);
    }
    Runtime.getRuntime().halt(0);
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
