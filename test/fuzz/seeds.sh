#!/bin/sh
# usage: seeds.sh BUILD CORPUS
# Start a corpus for each fuzzer in CORPUS, from the project's own files.
set -eu
build=$(cd "$1" && pwd)
project=$(pwd)
mkdir -p "$2"
cd "$2"
mkdir -p text tape takes audio config symbols snapshot commands keys guest archive directory container expression assembly packet document lines sources cdb

nascom() {
    NASCOM_ROMPATH='' "$build/nascom" --batch "$@"
}

rm -f tape/g.cas
nascom hello -e 'save text/a.nas 1000 1030' -e 'save text/a.hex 1000 1030' \
    -e 'save tape/w.cas 1000 1220' -e 'tape record tape/g.cas' -e 'type "G1000 1108 1000\r"' -e 'run 9'
printf '10 PRINT "HELLO" : REM a\n20 GOTO 10\n' >text/a.bas
printf '\015\0\0\0\0\020\0 NOP\0\377' >document/zeap
printf '\001;a\0\267#C80\0GO\340\0\340\0\354\0\0ab' >document/compass
printf '\046\020\0\0\0\0Hi\ryo \377' >document/naspen
printf '\0\377\377\377\377T\r\341\0\207NOP\r\201\0\033\033\033' >document/nap
printf '\001\001\020\205\020\205\020\205\020\205\020\234END\020\215\020\200\034\034' >document/zen-tape
printf 'ORG 0C80H\rGO:RET\rEND\r' >document/zen
printf '\0\021\012\0\271\0\0\0' >document/basic
cat tape/w.cas tape/w.cas >takes/twice
cat tape/g.cas tape/w.cas tape/g.cas tape/w.cas >takes/four
printf 'NAS' >tape/short
for baud in 1200 2400; do
    nascom --tape tape/short -e "tape save long.wav $baud"
    { head -c 44 long.wav && tail -c 27000 long.wav | head -c 4000; } >"audio/$baud.wav"
done
rm long.wav
for type in flac ogg aiff au caf w64; do
    sox -V1 audio/1200.wav "audio/1200.$type"
done
lame --quiet -b 64 audio/1200.wav audio/plain.mp3
lame --quiet -V 5 --add-id3v2 --tt Tape audio/1200.wav audio/tagged.mp3
printf 'T2000 2010\r\n  2000 41 42 20 31 32 20 00 FF   AB 12 ..\r\n  2008 C3 20   C\r\n' >text/t.nas
printf '0010 ; a\n0020 START LD A,(IX+1) ; b\nloop: djnz loop\n .db 1 shl 2\n' | tee symbols/source >text/a.asm
printf 'DEF s__CODE 0x1000\nDEF _main 0x1000\nLOAD a.ihx\n' >symbols/noi
printf 'ASxxxx Linker\n 00001000  _main  a | 00001003  _f\n' >symbols/map
printf 'imagefilename = a\ncyls=80\nheads=2\nsecs=10\nbps=512\nid=0 # c\n%s\nwrite-protect=n\n' \
    'file-layout=sequential,reverse-side1,sides-swapped' >config/a
head -20 "$build/roms/sys3.all" >symbols/pasmo
# shellcheck disable=SC2016
printf 'start = $0C80 ; addr\nloop: equ $c83\n' >symbols/others
cp -R "$project"/test/samples/lines/* sources
number=0
for tool in pasmo z80asm sjasmplus zmac z88dk sdcc gnu; do
    for file in sources/"$tool"/m.*; do
        { printf '%b' "\\0$number" && cat "$file"; } >"lines/$tool.${file##*.}"
    done
    number=$((number + 1))
done
nascom --ram 0 --tape tape/short -e 'type A' -e 'snapshot save snapshot/2'
nascom --ram 0 -m nascom4 -e 'run 0.01' -e 'snapshot save snapshot/4'
cp "$project"/test/transcripts/*.script commands
nascom -e help | sed -n 's/^  \([a-z]*\) .*/\1 pc+1 2/p' >commands/all
printf 'break 0 if A do "step" "print T" "c"\nwatch C00 80\nrun 0.001\nreverse continue\nrecent\nbt\n' >commands/back
printf '([HL]+{0C29}*#10>>2 == -~!A) && AF%s || T%%3 ? 0x1F : CURSOR' "'" >expression/a
nascom hello -e 'dis 0 60' -e 'dis 1000' | split -l 1 - assembly/
printf 'a: db "b\\r",1 ; c' >assembly/data
printf '%s\n' 'qSupported:swbreak+' qXfer:features:read:target.xml:0,fff g P3=3412 m0,10 M2000,1:00 Z0,d,8 Z2,c00,80 c s \
    bs bc i3 z0,d,8 qRcmd,72656773 '!-+' QStartNoAckMode D >packet/a
printf 'a\033[A\033OP\033[200~b\r\n\033[201~\033[97:65;2:3;65u\033[0n\302\243' >keys/a
for code in "$build"/images/*.bin; do
    { printf '\222' && head -c 2000 "$code"; } >"guest/${code##*/}"
done
printf '\202\344\001\000\340\210\007\343\000\300\340\360\007\343\376\100\021\001\000\020\001\100' >guest/disk

rm -f archive/*.zip
gzip <tape/g.cas >archive/g.gz
zip -qj archive/packed.zip text/a.nas text/a.bas tape/w.cas
zip -qj0 archive/stored.zip text/a.hex tape/w.cas config/a archive/g.gz

# A format's number, as directory_fuzz.c takes it, and the offset of its directory.
for disk in 'polydos2 1 0' 'nasdos-ss 3 512' 'map80-48 5 10240' 'cpm 10 20480' 'sd 206 0'; do
    # shellcheck disable=SC2086
    set -- $disk
    rm -f disk
    "$build/nascom-disk" new disk "$1"
    [ "$1" = sd ] || for file in "$build/samples/snake.nas" text/a.bas; do
        "$build/nascom-disk" put disk --text "$file"
    done
    { printf '%b' "\\0$2" && tail -c +$(($3 + 1)) disk | head -c 6000; } >"directory/$1"
    [ "$1" = sd ] || for type in hfe imd edsk; do
        "$build/nascom-disk" convert disk "disk.$type" --force
        head -c 30000 "disk.$type" >"container/$1.$type"
    done
done
# A plain DSK of one track.
{ printf '%-48s\001\001\000\025' 'MV - CPC' && tail -c +53 disk.edsk | head -c 5580; } >container/plain.dsk
rm disk disk.hfe disk.imd disk.edsk

# Code, and then what describes it, as cdb_fuzz.c takes them.
nascom "$project/test/samples/c/types.ihx" -e 'save cdb/types.bin 1000 1800'
cat "$project/test/samples/c/types.cdb" >>cdb/types.bin
