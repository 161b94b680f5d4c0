# Replaces the calling script with the JVM. That script sets $classpath and $home.
# shellcheck shell=bash disable=SC2154

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" >/dev/null || { echo "peerwatt: needs Java 17 or later. Install it, or set JAVA_HOME." >&2; exit 1; }

options=(-XX:+ExitOnOutOfMemoryError -XX:-UsePerfData "-Dpeerwatt.home=$home")
case ${1:-} in
  serve | mqtt) ;;
  gateway) options+=(-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Xmx128m) ;;
  run | demo | compare | replay | export | audit | plan | study | bill | submit) options+=(-XX:+UseParallelGC) ;;
  *) options+=(-XX:+UseSerialGC -XX:TieredStopAtLevel=1) ;;
esac
if [ -t 2 ]; then options+=(-Dpeerwatt.terminal=true); fi
# Java reads file names in the locale's encoding, and the default locale has only ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac

# shellcheck disable=SC2086 # The variable holds several options.
exec "$java" "${options[@]}" ${PEERWATT_JAVA_OPTS:-} -cp "$classpath${PEERWATT_PLUGINS:+:$PEERWATT_PLUGINS}" \
  org.peerwatt.cli.Peerwatt "$@"
