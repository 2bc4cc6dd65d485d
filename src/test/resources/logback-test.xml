<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{HH:mm:ss.SSS} %-5level %logger{0}: %msg%n%ex{3}</pattern>
    </encoder>
  </appender>
  <logger name="io.woestream" level="ERROR"/>
  <root level="${woestream.test.log:-OFF}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
