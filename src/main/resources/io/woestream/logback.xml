<!-- The command line's logging. It is not at the root of the jar, so that it leaves library users alone. -->
<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>UTF-8</charset>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSS'Z',UTC} %-5level %logger{0}: %msg%n%ex{3}</pattern>
    </encoder>
  </appender>
  <logger name="io.woestream" level="${woestream.log.own:-INFO}"/>
  <!-- These warn of every retry, even in a healthy start. A lasting outage shows in readiness, which is logged. -->
  <logger name="org.apache.kafka.clients.NetworkClient" level="${woestream.log.retries:-OFF}"/>
  <logger name="org.apache.kafka.clients.producer.internals.Sender" level="${woestream.log.retries:-OFF}"/>
  <logger name="io.micrometer" level="ERROR"/>
  <root level="${woestream.log.kafka:-OFF}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
