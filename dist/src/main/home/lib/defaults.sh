# Sourced by bin/sonobem. Java reads JAVA_TOOL_OPTIONS and JDK_JAVA_OPTIONS before the command line,
# and refuses two collectors, so no order lets the user win: ours must be left out.

# All the user's options, in Java's order, and then the files that they name.
user="${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${JAVA_OPTS:-} ${SONOBEM_JAVA_OPTS:-} ${_JAVA_OPTIONS:-}"

user_gave() {
  for text; do
    case $user in *"$text"*) return 0 ;; esac
  done
  return 1
}

# A file of each kind may name files of the later kinds. xargs undoes the quotes.
for prefix in @ -XX:VMOptionsFile= -XX:Flags=; do
  user_gave $prefix || continue
  user="$user $(printf '%s\n' "$user" | xargs printf '%s\n' 2>/dev/null | sed -n "s/^$prefix//p" |
    while IFS= read -r file; do [ ! -f "$file" ] || sed 's/#.*//' <"$file"; done)"
done

user_chose_collector() {
  user_gave +UseSerialGC +UseG1GC +UseZGC +UseShenandoahGC +UseEpsilonGC -UseParallelGC
}

# Whether the user has set our option $1, or another that it would defeat.
yields() {
  case $1 in
    *UseParallelGC) user_chose_collector ;;
    *NewRatio=*) user_chose_collector || user_gave NewRatio= ;;
    *NewSize=*) user_chose_collector || user_gave NewRatio= NewSize= -Xm HeapSize= MaxRAM ;;
    *MaxRAMPercentage=*) user_gave MaxRAMPercentage= MaxRAMFraction= ;;
    *InitialRAMPercentage=*) user_gave InitialRAMPercentage= InitialRAMFraction= ;;
    *HugePages) user_gave UseTransparentHugePages UseLargePages UseHugeTLBFS UseSHM ;;
    -XX:[+-]*) user_gave "${1#-XX:?}" ;;
    *) user_gave "${1%%=*}" ;;
  esac
}

defaults=

# Adds the option $1 to the defaults, unless it yields.
offer() {
  yields "$1" || defaults="$defaults $1"
}

offer_file() {
  while read -r line; do
    case $line in -*) offer "$line" ;; esac
  done <"$1"
}
