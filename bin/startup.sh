# How bin/woestream shortens small commands. It expects $java, $classpath and $command, and adds to $options.
# shellcheck shell=bash disable=SC2154

# Whether the user's JVM options, if any, are only properties and sizes. It notes the heap's in $heap.
has_plain_options() {
  local word words
  heap=
  read -rd '' -a words <<<"- ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${JAVA_OPTS:-} ${_JAVA_OPTIONS:-}" || true
  for word in "${words[@]}"; do
    case $word in
      -Djava.system.class.loader=*) return 1 ;;
      -Xmx* | -XX:MaxRAMPercentage=*) heap+=" $word" ;;
      - | -D* | -Xms* | -Xss*) ;;
      *) return 1 ;;
    esac
  done
}

# Whether a command will be over before the optimising compiler could repay its cost.
is_brief() {
  local word previous='' data='' spec=''
  case ${command:--h} in
    -* | init | train | bins | score | evaluate | drift | report | diff | export) ;;
    *) return 1 ;;
  esac
  for word; do
    case $previous in
      --data) data=$word ;;
      --spec) spec=$word ;;
    esac
    case $word in
      --data=*) data=${word#*=} ;;
      --spec=*) spec=${word#*=} ;;
      --folds*) return 1 ;;
    esac
    previous=$word
  done
  # Only a regular file may be read here: a pipe would lose what was read.
  if [ "$command" = train ] && [ -n "$spec" ]; then
    if [ ! -f "$spec" ] || grep -qsi boosted -- "$spec"; then return 1; fi
  fi
  case $data in
    '') ;;
    *.csv | *.tsv | *.jsonl) [ -f "$data" ] && [ -r "$data" ] && (($(wc -c <"$data") <= 512 * 1024)) ;;
    *) return 1 ;;
  esac
}

# The JVM runs what is in an archive unchecked, so nobody else may be able to put one in the folder.
open_private_cache() {
  local base=${XDG_CACHE_HOME:-${HOME:+$HOME/.cache}}
  cache=$base/woestream
  # A colon would split the archive's path in two.
  case $base in *:* | [!/]* | '') return 1 ;; esac
  [ -e "$base" ] || { [ -O "${base%/*}" ] && mkdir -m 700 "$base"; }
  [ -O "$base" ] || return 1
  [ -e "$cache" ] || mkdir -m 700 "$cache"
  [ -O "$cache" ] && [[ $(ls -ldn "$cache") == drwx--[-S]---* ]]
}

# Uses the class-data archive of this JDK and these jars. Where there is none yet, one is made in the background.
share_classes() {
  local binary jars key made
  binary=$(readlink -f "$(command -v "$java")") || return
  # Behind a version manager's shim the JDK could change unseen.
  [ -f "${binary%/bin/java}/lib/modules" ] && open_private_cache || return
  IFS=: read -ra jars <<<"$classpath"
  key=$({
    echo "$heap"
    LC_ALL=C TZ=UTC ls -lLn "${binary%/bin/java}/lib/modules" "${jars[@]%/\*}"
  } | cksum) || return
  archive=$cache/${key% *}
  made=("$archive"-*.jsa)
  # The name ends in the file's size, because one that was cut short would crash the JVM.
  if [ -O "${made[0]}" ] && [ "${made[0]}" = "$archive-$(($(wc -c <"${made[0]}"))).jsa" ]; then
    # The JVM checks the archive too, and goes on without one that does not fit. It would say so on standard output.
    options+=("-XX:SharedArchiveFile=${made[0]}" -Xlog:disable)
  else
    rm -f "${made[@]}"
    # The folder is a lock. One left by a failed or killed attempt holds the next off for ten minutes.
    find "$cache" -maxdepth 1 -name '*.making' -mmin +10 -exec rm -rf {} +
    mkdir "$archive.making" || return
    (
      set -m
      make_archive "$binary" </dev/null >"$archive.making/log" 2>&1 &
    )
  fi
}

make_archive() {
  local fd oops jvm
  # Whoever waits for the command's pipes or locks must not wait for this.
  for fd in /dev/fd/*; do
    fd=${fd##*/}
    if ((fd > 2 && fd < 255)); then eval "exec $fd>&-"; fi
  done
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  cd "$archive.making" || return
  # shellcheck disable=SC2206 # $heap holds several words.
  jvm=(nice "$1" "${options[@]}" $heap -XX:TieredStopAtLevel=1 -cp "$classpath")
  "${jvm[@]}" -XX:DumpLoadedClassList=classes io.woestream.cli.SampleCommands . || return
  # An archive fits one size of pointer, which the JVM chooses by the size of the heap.
  for oops in + -; do
    if "${jvm[@]}" -Xshare:dump -XX:SharedClassListFile=classes -XX:SharedArchiveFile=new.jsa "-XX:${oops}UseCompressedOops" &&
      "${jvm[@]}" -Xshare:on -XX:SharedArchiveFile=new.jsa -version; then
      sync new.jsa
      mv -f new.jsa "$archive-$(($(wc -c <new.jsa))).jsa" && cd "$cache" || return
      # shellcheck disable=SC2012 # The names are numbers.
      ls -t -- *.jsa | tail -n +5 | xargs rm -f
      rm -rf "$archive.making"
      return
    fi
  done
}
