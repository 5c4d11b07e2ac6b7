<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.transiq</groupId>
    <artifactId>transiq-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>engine-models</artifactId>
  <description>The catalogue of built-in models</description>

  <dependencies>
    <dependency>
      <groupId>org.transiq</groupId>
      <artifactId>engine-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.transiq</groupId>
      <artifactId>engine-sparse</artifactId>
    </dependency>
    <dependency>
      <groupId>org.transiq</groupId>
      <artifactId>engine-dense</artifactId>
    </dependency>
  </dependencies>
</project>
