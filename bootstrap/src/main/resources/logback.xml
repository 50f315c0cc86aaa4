<configuration>
  <!-- One JSON object a line on standard error, so text from a request cannot forge a line. -->
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder class="ch.qos.logback.core.encoder.LayoutWrappingEncoder">
      <charset>UTF-8</charset>
      <layout class="dev.ambit.bootstrap.server.JsonLogLines"/>
    </encoder>
  </appender>

  <!-- These repeat, with a stack trace, failures that Ambit reports in one line of its own. -->
  <logger name="org.springframework" level="ERROR"/>
  <logger name="com.zaxxer.hikari" level="ERROR"/>
  <logger name="org.flywaydb" level="ERROR"/>

  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
