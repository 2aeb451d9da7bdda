<?xml version="1.0" encoding="UTF-8"?>
<!-- Only an aggregator: java/ must build by itself, as the R source package leaves this file out. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.tlets</groupId>
  <artifactId>tlets-aggregator</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>
  <modules>
    <module>java</module>
  </modules>
  <profiles>
    <profile>
      <id>jmh</id>
      <modules>
        <module>bench/jmh</module>
      </modules>
    </profile>
  </profiles>
</project>
