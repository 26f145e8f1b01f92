_mirrorbench() {
    local current=${COMP_WORDS[COMP_CWORD]} words=
    case ${COMP_WORDS[COMP_CWORD - 1]} in
    --page) words='sequence patterns light timing thermal flash device learn' ;;
    --theme) words='system light dark' ;;
    --example) words=$(mirrorbench-cli example list | cut -d' ' -f1) ;;
    --lesson) words=$(mirrorbench-cli lesson list | cut -d' ' -f1) ;;
    *) [[ $current == -* ]] && words='--flash --example --page --tab --lesson --zoom --present --theme --screenshot --help --version' ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _mirrorbench mirrorbench
