package org.sonobem.cluster.net;

import com.hazelcast.client.config.ClientConfig;
import com.hazelcast.client.config.ClientConnectionStrategyConfig;
import com.hazelcast.client.config.ClientNetworkConfig;
import com.hazelcast.config.ClassFilter;
import com.hazelcast.config.Config;
import com.hazelcast.config.ExecutorConfig;
import com.hazelcast.config.JavaSerializationFilterConfig;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.config.MemcacheProtocolConfig;
import com.hazelcast.config.NetworkConfig;
import com.hazelcast.config.RestApiConfig;
import com.hazelcast.config.SerializationConfig;
import com.hazelcast.config.SerializerConfig;
import com.hazelcast.logging.Logger;
import java.net.Inet6Address;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.sonobem.cluster.wire.Secret;

/**
 * Hazelcast's configuration. It is built here and never loaded, so that no stray file, variable or
 * system property can turn on what is off.
 */
final class Settings {
  static final String EXECUTOR = "sonobem";

  /** A process that is silent for this long counts as lost. A full collection must be shorter. */
  private static final int SILENCE_SECONDS = 60;

  /** Requests that are in hand at once. All but one wait for their turn, or take no time. */
  private static final int OPEN_REQUESTS = 32;

  private static final int WAITING_REQUESTS = 1024;
  private static final int CONNECT_MILLIS = 5000;
  private static final int BUFFER_KILOBYTES = 1024;

  private Settings() {}

  static Config member(WorkerAddresses addresses, Secret secret, UnaryOperator<byte[]> answerer) {
    Config config = new Config();
    config.setClusterName(secret.clusterName()).setClassLoader(Settings.class.getClassLoader());
    // A lite member owns no partitions: there are no maps to fill, and none to move when one dies.
    config.setLiteMember(true);
    listen(config, addresses.bind(), addresses.anyLaterPort());
    joinOnly(config.getNetworkConfig().getJoin(), addresses.join());
    turnOffServices(config);
    restrict(config.getSerializationConfig(), answerer);
    config.addExecutorConfig(
        new ExecutorConfig(EXECUTOR, OPEN_REQUESTS)
            .setQueueCapacity(WAITING_REQUESTS)
            .setStatisticsEnabled(false));
    Map.ofEntries(
            Map.entry("hazelcast.phone.home.enabled", "false"),
            Map.entry("hazelcast.discovery.enabled", "false"),
            Map.entry("hazelcast.jmx", "false"),
            Map.entry("hazelcast.shutdownhook.enabled", "false"),
            Map.entry("hazelcast.health.monitoring.level", "OFF"),
            Map.entry("hazelcast.slow.operation.detector.enabled", "false"),
            Map.entry("hazelcast.partition.count", "1"),
            Map.entry("hazelcast.operation.thread.count", "1"),
            Map.entry("hazelcast.operation.generic.thread.count", "2"),
            Map.entry("hazelcast.clientengine.thread.count", "2"),
            Map.entry("hazelcast.clientengine.blocking.thread.count", "2"),
            Map.entry("hazelcast.event.thread.count", "1"),
            Map.entry("hazelcast.io.thread.count", "1"),
            Map.entry("hazelcast.socket.client.receive.buffer.size", "" + BUFFER_KILOBYTES),
            Map.entry("hazelcast.socket.client.send.buffer.size", "" + BUFFER_KILOBYTES),
            Map.entry("hazelcast.socket.receive.buffer.size", "" + BUFFER_KILOBYTES),
            Map.entry("hazelcast.socket.send.buffer.size", "" + BUFFER_KILOBYTES),
            Map.entry("hazelcast.wait.seconds.before.join", "0"),
            Map.entry("hazelcast.max.join.seconds", "60"),
            Map.entry("hazelcast.merge.first.run.delay.seconds", "2"),
            Map.entry("hazelcast.merge.next.run.delay.seconds", "3"),
            Map.entry("hazelcast.max.no.heartbeat.seconds", "" + SILENCE_SECONDS),
            Map.entry("hazelcast.client.max.no.heartbeat.seconds", "" + SILENCE_SECONDS))
        .forEach(config::setProperty);
    logging().forEach(config::setProperty);
    return config;
  }

  /** A client that tries one address once, and ends when it has lost every member. */
  static ClientConfig client(Endpoint member, Secret secret) {
    ClientConfig config = new ClientConfig();
    config.setClusterName(secret.clusterName()).setClassLoader(Settings.class.getClassLoader());
    ClientNetworkConfig network = config.getNetworkConfig();
    network
        .addAddress(member.toString())
        .setConnectionTimeout(CONNECT_MILLIS)
        .setRedoOperation(false);
    network.getSocketOptions().setBufferSize(BUFFER_KILOBYTES);
    network.getAutoDetectionConfig().setEnabled(false);
    network.getCloudConfig().setEnabled(false);
    config
        .getConnectionStrategyConfig()
        .setReconnectMode(ClientConnectionStrategyConfig.ReconnectMode.OFF)
        .getConnectionRetryConfig()
        .setInitialBackoffMillis(1)
        .setClusterConnectTimeoutMillis(0);
    config.setBackupAckToClientEnabled(false);
    config.getMetricsConfig().setEnabled(false);
    restrict(config.getSerializationConfig(), MessageTask.UNANSWERED);
    Map.of(
            "hazelcast.discovery.enabled", "false",
            "hazelcast.discovery.public.ip.enabled", "false",
            "hazelcast.client.statistics.enabled", "false",
            "hazelcast.client.event.thread.count", "1",
            "hazelcast.client.invocation.timeout.seconds", "10",
            "hazelcast.client.heartbeat.timeout", "" + 1000 * SILENCE_SECONDS)
        .forEach(config::setProperty);
    logging().forEach(config::setProperty);
    return config;
  }

  private static void listen(Config config, Endpoint bind, boolean anyLaterPort) {
    config.getNetworkConfig().setPort(bind.port()).setPortAutoIncrement(anyLaterPort);
    boolean everywhere = bind.host().isAnyLocalAddress();
    for (String socket : List.of("socket", "socket.server", "socket.client")) {
      config.setProperty("hazelcast." + socket + ".bind.any", String.valueOf(everywhere));
    }
    if (!everywhere) {
      config.setProperty("hazelcast.local.localAddress", bind.host().getHostAddress());
      config.setProperty("hazelcast.local.publicAddress", bind.host().getHostAddress());
    }
    config.setProperty(
        "hazelcast.prefer.ipv4.stack", String.valueOf(!(bind.host() instanceof Inet6Address)));
  }

  private static void joinOnly(JoinConfig join, List<Endpoint> members) {
    join.getAutoDetectionConfig().setEnabled(false);
    join.getMulticastConfig().setEnabled(false);
    join.getAwsConfig().setEnabled(false);
    join.getGcpConfig().setEnabled(false);
    join.getAzureConfig().setEnabled(false);
    join.getKubernetesConfig().setEnabled(false);
    join.getEurekaConfig().setEnabled(false);
    join.getTcpIpConfig().setEnabled(true);
    members.forEach(member -> join.getTcpIpConfig().addMember(member.toString()));
  }

  @SuppressWarnings({"deprecation", "removal"}) // What is deprecated still works, so is turned off.
  private static void turnOffServices(Config config) {
    config.getJetConfig().setEnabled(false).setResourceUploadEnabled(false);
    config.getUserCodeDeploymentConfig().setEnabled(false);
    config.getNamespacesConfig().setEnabled(false);
    config.getMetricsConfig().setEnabled(false);
    NetworkConfig network = config.getNetworkConfig();
    network.setRestApiConfig(new RestApiConfig().setEnabled(false).disableAllGroups());
    network.setMemcacheProtocolConfig(new MemcacheProtocolConfig().setEnabled(false));
    // An empty list would trust everybody. No connection comes from this address.
    config
        .getManagementCenterConfig()
        .setScriptingEnabled(false)
        .setConsoleEnabled(false)
        .setDataAccessEnabled(false)
        .addTrustedInterface("0.0.0.0");
  }

  private static void restrict(SerializationConfig config, UnaryOperator<byte[]> answerer) {
    config.setJavaSerializationFilterConfig(noClass());
    config.getCompactSerializationConfig().setZeroConfigFilter(noClass());
    config.addSerializerConfig(
        new SerializerConfig()
            .setTypeClass(MessageTask.class)
            .setImplementation(new MessageTask.Format(answerer)));
  }

  /** Every name begins with the empty prefix. */
  private static JavaSerializationFilterConfig noClass() {
    return new JavaSerializationFilterConfig()
        .setDefaultsDisabled(true)
        .setBlacklist(new ClassFilter().addPrefixes(""));
  }

  /** Silent, unless a user who hunts a fault asks for Hazelcast's own log. */
  private static Map<String, String> logging() {
    String type = "hazelcast.logging.type";
    String chosen = System.getProperty(type, "none");
    // The first factory also serves Hazelcast's static loggers, which would otherwise print.
    Logger.newLoggerFactory(chosen);
    return Map.of(type, chosen, "hazelcast.logging.details.enabled", "false");
  }
}
