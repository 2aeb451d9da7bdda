#!/bin/sh
# Builds inst/java/tlets.jar from java/, unless it is there and its sources have not changed.
set -eu
jar=inst/java/tlets.jar
stamp=java/engine.cksum

# Only real sources count, without carriage returns, in an order that no locale changes.
sources=$(find java/pom.xml java/src/main -type f ! -name '.*' \
  \( -name '*.java' -o -name '*.xml' -o -name '*.properties' -o -name '*.txt' \) |
  LC_ALL=C sort | while read -r file; do
  echo "$file"
  cat "$file"
done | tr -d '\r' | cksum)
if [ -f "$jar" ] && { [ ! -f "$stamp" ] || [ "$(cat "$stamp")" = "$sources" ]; }; then
  exit 0
fi

if ! command -v mvn >/dev/null 2>&1; then
  echo "ERROR: the tlets engine must be built, which needs Maven and a JDK (17 or newer)." >&2
  echo "Install both (Debian or Ubuntu: apt-get install maven default-jdk), or install a" >&2
  echo "source package made by R CMD build, which carries the engine." >&2
  exit 1
fi
echo "Building the tlets engine with Maven"
if ! mvn -q -B -f java/pom.xml -Dmaven.test.skip=true -Dengine.only package; then
  echo "ERROR: Maven could not build the tlets engine. It needs a JDK (17 or newer; see" >&2
  echo "'mvn -version') and, the first time, a network connection." >&2
  exit 1
fi
mkdir -p inst/java
cp java/target/tlets.jar "$jar"
echo "$sources" >"$stamp"
