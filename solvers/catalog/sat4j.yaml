version: 1
about: anytime MaxSAT in Java
source: the Debian packages sat4j and libcommons-cli-java
program: [java]
needs: [/usr/share/java/org.ow2.sat4j.maxsat.jar, /usr/share/java/commons-cli.jar]
arguments:
  - -XX:-UsePerfData # or a killed JVM leaves a file behind
  - -cp
  - /usr/share/java/org.ow2.sat4j.maxsat.jar:/usr/share/java/org.ow2.sat4j.pb.jar:/usr/share/java/org.ow2.sat4j.core.jar:/usr/share/java/commons-cli.jar
  - org.sat4j.maxsat.GenericOptLauncher
  - -i # print the best model when interrupted
  - "{formula}"
