<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- It has no parent, so that importing it fixes the versions of Transiq's jars and of nothing else. -->
  <groupId>org.transiq</groupId>
  <artifactId>transiq-bom</artifactId>
  <version>1.0.0</version>
  <packaging>pom</packaging>
  <description>The versions of Transiq's jars</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.transiq</groupId>
        <artifactId>engine-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.transiq</groupId>
        <artifactId>engine-sparse</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.transiq</groupId>
        <artifactId>engine-dense</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.transiq</groupId>
        <artifactId>engine-models</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.transiq</groupId>
        <artifactId>engine-formats</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.transiq</groupId>
        <artifactId>engine-study</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.transiq</groupId>
        <artifactId>engine-cli</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.transiq</groupId>
        <artifactId>engine-spark</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>
</project>
