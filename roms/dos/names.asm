; The disk, the workspace and the macros. Nothing here takes up ROM.

SYS3      equ  0               ; of the monitor's names, only those that NAS-SYS 1 has too
          include "sys/names.asm"

; The monitor's entries, and routines that it has no name for because it never calls them.
STMON     equ  0Dh
PRS       equ  28h
ROUT      equ  30h
N_USER    equ  'U'
N_MRET    equ  5Bh

ROM       equ  0D000h
RUN_BASIC equ  0D7FDh          ; the exec address of every BASIC program on a disk
USER_RAM  equ  1000h
JUMP      equ  0C3h            ; the opcode

; A drive is one side of a disk: side n mod 2 in unit n/2. Track 0 holds no files.
DRIVES    equ  8
TRACKS    equ  77
SECTORS   equ  16              ; of 256 bytes on each track, numbered from 1
BOOT_SECTOR equ 1
LABEL_SECTOR equ 2
DIR_SECTOR equ 3               ; the directory runs from here to the end of the track
DISK_SIZE equ  TRACKS*SECTORS

; A directory entry.
NAME_SIZE equ  8
E_EXEC    equ  8
E_LOAD    equ  10
E_TRACK   equ  12
E_SECTOR  equ  13
E_SIZE    equ  14              ; in sectors
ENTRY_SIZE equ 16
DIR_END   equ  0FFh            ; in its first byte; in any other but DELETED, bit 7 locks the file
DELETED   equ  0FEh

; A data file is records that each end in CR, and then this byte.
FILE_END  equ  0FFh

; The state of an open file, at IN_FILE or OUT_FILE.
F_POINTER equ  -2              ; the next byte in its buffer
F_TRACK   equ  0               ; where it starts, or CLOSED
F_SECTOR  equ  1
F_SIZE    equ  2
F_DRIVE   equ  4
F_NEXT    equ  5               ; the track and sector that the buffer goes to or comes from next
CLOSED    equ  0FFh

; The workspace. Programs use what the manual names, which has the manual's name here.
USRMCP    equ  0D00h           ; a jump that the next cold start takes
WFDC      equ  0D03h           ; a jump to the cold start
CMDCHR    equ  0D06h           ; a line that starts with this is a command
WCMTAB    equ  0D07h           ; where the commands' addresses are, from A to Z
NAME      equ  0D09h           ; the name that a command was given
LENT      equ  0D11h           ; the page of BASIC's memory that is the output buffer, or 0
UNIT      equ  0D18h           ; the select bit of the unit whose track the controller knows, or 0
DRIVE     equ  0D19h           ; the drive last asked for
ORDER     equ  0D1Ah           ; the controller's command for the transfer under way
TRIES     equ  0D1Bh
CALL_NUMBER equ 0D1Ch
WANTED    equ  0D1Dh           ; the size of the gap being looked for
WDRV      equ  0D20h           ; the drive for a call
WFILE     equ  0D21h           ; where the name is
WEXEC     equ  0D23h
WSECT     equ  0D25h           ; the sector for BASIC's random access
WSIZE     equ  0D27h           ; how many sectors a new data file asks for
USDIO     equ  0D29h           ; a jump that a disk error takes
WDIRP     equ  0D2Ch           ; the entry last read
WDIRS     equ  0D2Eh           ; the next sector of the directory, or HAS_LABEL
WDDRV     equ  0D2Fh           ; and its drive
WONME     equ  0D30h           ; the output file's name
IN_FILE   equ  0D3Ah
OUT_FILE  equ  0D43h
WIBFL     equ  0D4Ah           ; where their buffers are
WOBFL     equ  0D4Ch
WOTAB     equ  0D4Eh           ; where the table of calls is
MAP       equ  0D50h           ; a bit for each sector, set if a file has it
DIR_BUFFER equ 0E00h
HAS_LABEL equ  0EEh

; say: print the text.
say       macro text
          rst  PRS
          defb text,0
          endm

; fetch: load two registers from a word of the entry or the open file at IX.
fetch     macro upper,lower,field
          ld   lower,(ix+field)
          ld   upper,(ix+field+1)
          endm

; store: the other way.
store     macro field,upper,lower
          ld   (ix+field),lower
          ld   (ix+field+1),upper
          endm
