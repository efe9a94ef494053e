; The workspace, the directory, the errors, and what is used of NAS-SYS. Nothing here takes up ROM.

          include "common/at.asm"

; scal: call a routine by number, wherever a program that has replaced it expects to take over.
scal      macro number
          rst  18h
          defb number
          endm

TAB       equ  09h
LF        equ  0Ah
FF        equ  0Ch
CR        equ  0Dh

; NAS-SYS.
SIGN_ON   equ  0005h           ; its own MRET, whatever table is in force
STMON     equ  000Dh
PRS       equ  28h
ROUT      equ  30h
RDEL      equ  38h
FFLP      equ  0045h
KMAP      equ  0C01h           ; keys that are down: drive lines 0 to 7, then 0 again
CURSOR    equ  0C29h
STABP     equ  0C71h
UOUTJ     equ  0C77h
USER_TOP  equ  1000h
MARGIN    equ  10              ; where a line of the screen starts, in its 64 bytes

; Routine numbers.
N_FIRST   equ  41h
N_MRET    equ  5Bh
N_KBD     equ  61h
N_IN      equ  62h
N_CRT     equ  65h
N_B2HEX   equ  68h
N_SPACE   equ  69h
N_CRLF    equ  6Ah
N_SRLIN   equ  70h
N_NIM     equ  72h
N_NNOM    equ  77h
N_NNIM    equ  78h
N_BLINK   equ  7Bh
N_RKBD    equ  7Dh
N_READ    equ  81h
N_WRITE   equ  82h
N_GET_DIR equ  83h
N_PUT_DIR equ  84h
N_FIND    equ  86h
N_OVERLAY equ  88h
N_CHECK   equ  8Ah
N_ABORT   equ  8Ch

; The workspace that the disk's programs share.
WORKSPACE equ  0C000h
BOOT_DRIVE equ 0C000h
DIR_DRIVE equ  0C001h          ; the drive whose directory is at DIRECTORY, or NONE
SELECTED  equ  0C002h          ; the driver's; programs write NONE to force a new select
REPORTING equ  0C004h          ; not 0 while an error is being reported
LAST_ERROR equ 0C005h
ON_BREAK  equ  0C006h
CMD_ON    equ  0C00Bh          ; not 0 while keys come from a command file
CMD_DRIVE equ  0C00Ch
CMD_SECTOR equ 0C00Dh          ; the next to be read
CMD_LEFT  equ  0C00Fh          ; sectors still to be read
CMD_OFFSET equ 0C010h          ; in CMD_BUFFER; 0 when that is used up
PRINT_LINE equ 0C017h
PRINT_COLUMN equ 0C018h        ; counts the left margin too
VOLUMES   equ  0C07Dh          ; on an SD card, the volume that each drive stands for
ROUTINES  equ  0C07Eh          ; where routine 0 would be in the table
CMD_BUFFER equ 0C300h
OVERLAY   equ  0C800h          ; starts with the four letters of its name
NONE      equ  0FFh

; The part that is the ROM's alone.
SYS_KBD   equ  0C011h          ; the addresses of NAS-SYS's own KBD and CRT
SYS_CRT   equ  0C013h
UNDER_CURSOR equ 0C016h        ; for a break to put back; 0 unless the cursor is blinking
WANTED    equ  0C04Bh          ; the name and extension of the overlay to be loaded
REPEAT_IN equ  WANTED+4        ; between loads: scans left until a held key repeats

; The settings, which the overlay Exec loads from the disk.
CURSOR_SHAPE equ 0C200h
BLINK_SCANS equ 0C201h
FIRST_REPEAT equ 0C202h
NEXT_REPEAT equ 0C204h
PAGE_LINES equ 0C210h
BOTTOM_MARGIN equ 0C211h
PAGE_WIDTH equ 0C212h
LEFT_MARGIN equ 0C213h
PRINT_BYTE equ 0C240h          ; a routine that sends A to the printer

; The directory, which is a disk's first four sectors.
DIRECTORY equ  0C400h
DIR_SECTORS equ 4
NEXT_SECTOR equ DIRECTORY+14h  ; the first that is free
NEXT_ENTRY equ DIRECTORY+16h   ; the address of the first that is free
ENTRIES   equ  DIRECTORY+18h
ENTRIES_END equ DIRECTORY+DIR_SECTORS*256

; An entry. Programs keep one of their own for each file that they work on.
NAME_SIZE equ  8
EXT_SIZE  equ  2
E_FLAGS   equ  10              ; bit 0: locked; bit 1: deleted
E_SECTOR  equ  12
E_LENGTH  equ  14
ENTRY_SIZE equ 20

; Errors. The overlay Emsg has their texts.
BAD_CHARACTER equ 10h
NAME_TOO_LONG equ 11h
BAD_DRIVE_DIGIT equ 12h
NO_NAME   equ  13h             ; then no extension, and no drive
NOT_READY equ  20h             ; then one for each bit of the controller's status, downwards
WRITE_FAULT equ 22h
BAD_ADDRESS equ 26h
NO_DISK   equ  27h
NO_DRIVE  equ  28h
DISK_FULL equ  29h
NO_FILE   equ  30h
FILE_EXISTS equ 31h
DIRECTORY_FULL equ 32h
