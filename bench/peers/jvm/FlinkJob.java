import org.apache.flink.configuration.Configuration;
import org.apache.flink.table.api.*;

/** `FlinkJob FOLDER STATEMENT...`: runs SQL in an embedded cluster. The last statement is the INSERT. */
public class FlinkJob {
  public static void main(String[] args) throws Exception {
    var settings = new Configuration();
    settings.setString("parallelism.default", "2");
    settings.setString("rest.bind-address", "127.0.0.1");
    settings.setString("pipeline.object-reuse", "true");
    settings.setString("state.backend.type", "hashmap");
    settings.setString("restart-strategy.type", "none");
    settings.setString("execution.checkpointing.interval", "1 s");
    settings.setString("execution.checkpointing.dir", "file://" + args[0]);
    settings.setString("table.local-time-zone", "UTC");
    settings.setString("table.exec.mini-batch.enabled", "true");
    settings.setString("table.exec.mini-batch.allow-latency", "1 s");
    settings.setString("table.exec.mini-batch.size", "50000");
    settings.setString("table.exec.sink.upsert-materialize", "NONE");
    var tables = TableEnvironment.create(EnvironmentSettings.newInstance().withConfiguration(settings).build());
    for (int i = 1; i < args.length; i++) tables.executeSql(args[i]).await();
  }
}
