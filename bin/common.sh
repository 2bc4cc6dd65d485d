# Shared by the scripts in this folder. It expects $home, and sets $java.
# shellcheck shell=bash disable=SC2154,SC2034

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! command -v "$java" >/dev/null; then
  echo "error: $java was not found. Install Java 17 or later, or set JAVA_HOME" >&2
  exit 1
fi

# Under an ASCII locale Java 17 cannot open a file whose name has an accent.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac

is_stale() {
  [ ! -f "$out/built" ] || [ ! -f "$out/woestream.jar" ] || [ "$(<"$out/built")" != "$home" ] ||
    [ -n "$(cd "$home" && find pom.xml schemas "$@" -newer "$out/built" -print -quit)" ]
}

# build NAME SCOPE PHASE SOURCES...: compiles into target/NAME if a source has changed, and sets $classpath.
# The folder is its own, so that `mvn verify` never rewrites the classes of a running process.
build() {
  local scope=$2 phase=$3
  out=$home/target/$1
  shift 3
  if is_stale "$@"; then
    if ! command -v mvn >/dev/null; then
      echo "error: building woestream needs Maven (mvn)" >&2
      exit 1
    fi
    mkdir -p "$out"
    (
      # Commands that start together wait for one build.
      if command -v flock >/dev/null; then flock 9; fi
      is_stale "$@" || exit 0
      echo "Building woestream..." >&2
      rm -rf "$out/built" "$out"/*.jar "$out/classes" "$out/test-classes" "$out/generated-sources" "$out/generated-test-sources"
      echo "$home" >"$out/building"
      cd "$home" || exit
      mvn -B -q -Dstyle.color=never -Dquick "-Dwoestream.target=$out" "$phase" jar:jar dependency:build-classpath \
        "-DincludeScope=$scope" "-Dmdep.outputFile=$out/classpath" </dev/null >"$out/build.log" 2>&1 || {
        cat "$out/build.log" >&2
        exit 1
      }
      # The JVM can archive classes only from a jar.
      mv "$out"/woestream-*.jar "$out/woestream.jar"
      mv "$out/building" "$out/built"
    ) 9>"$out/lock"
  fi
  classpath=$out/woestream.jar:$(<"$out/classpath")
}

# run_harness CLASS ARGS...: runs a program from the test sources, in the project's root.
run_harness() {
  build harness test test-compile src
  cd "$home" || exit
  # shellcheck disable=SC2086 # JAVA_OPTS holds several words.
  exec "$java" -Xmx4g ${JAVA_OPTS:-} -cp "$out/test-classes:$classpath" "$@"
}
