; The ports, and the memory that the ROM shares with the BIOS on the disk.

          include "common/at.asm"

KEYS      equ  00h
UART_DATA equ  01h
UART_STATUS equ 02h
PIO_A     equ  04h
PIO_B     equ  05h
PIO_A_CONTROL equ 06h
PIO_B_CONTROL equ 07h
FDC_COMMAND equ 0E0h
FDC_STATUS equ 0E0h
FDC_TRACK equ  0E1h
FDC_SECTOR equ 0E2h
FDC_DATA  equ  0E3h
FDC_DRIVE equ  0E4h            ; a latch, which can be read back
FDC_PINS  equ  0E5h            ; DRQ in bit 7, not ready in bit 1, INTRQ in bit 0

CTRL_C    equ  03h
LF        equ  0Ah
FF        equ  0Ch
CR        equ  0Dh
ESC       equ  1Bh

; CP/M starts memory with a jump to the warm boot in the BIOS's table. These count from that.
WARM_BOOT equ  0000h
CONIN     equ  6
CONOUT    equ  9
LIST      equ  12

VRAM      equ  0F800h
VRAM_SIZE equ  400h
STRIDE    equ  64
ROWS      equ  16
COLUMNS   equ  48
FIRST_SHOWN equ 10             ; of the bytes in a stride

SECTOR_SIZE equ 512
RECORD_SIZE equ 128
TRACK_RECORDS equ 40
BLOCK_RECORDS equ 16
CYLINDERS equ  77

; The workspace. What has no name here belongs to the BIOS.
WORKSPACE equ  0FC00h
ESCAPE    equ  0FC00h          ; how many bytes of ESC = row column are still to come
PORT0     equ  0FC02h          ; what the other bits of the keyboard's port are to be
KEY_MAP   equ  0FC03h          ; the keys that are down: drive lines 0 to 7, and 0 again
CURSOR    equ  0FC0Dh          ; its address, at which the BIOS blinks it
COLUMN    equ  0FC0Fh
ROW       equ  0FC10h
REPEAT_IN equ  0FC11h          ; scans until a key repeats

; Options, which the BIOS sets from the disk.
FIRST_REPEAT equ 0FC50h
NEXT_REPEAT equ 0FC52h
SMALL_LETTERS equ 0FC56h       ; bit 0: it takes SHIFT to get a capital
MARGIN    equ  0FC59h          ; where in its stride a row starts
STEP_RATE equ  0FC6Ah

RECORD_DRIVE equ 0FC71h        ; the record that the BIOS asks for
RECORD_TRACK equ 0FC72h
RECORD    equ  0FC73h
DRIVE     equ  0FC74h          ; the sector that belongs in BUFFER
TRACK     equ  0FC75h
SECTOR    equ  0FC76h          ; from 0
HELD      equ  0FC78h          ; EMPTY, SOUND or UNREAD
UNWRITTEN equ  0FC79h          ; not 0 if BUFFER is newer than the disk
FRESH_LEFT equ 0FC7Ah          ; how many records of a new block have never been written
FRESH_DRIVE equ 0FC7Bh         ; the first of those
FRESH_TRACK equ 0FC7Ch
FRESH_RECORD equ 0FC7Dh
FAILED    equ  0FC7Eh          ; 1 once an error has been let pass, in this call
WRITE_TYPE equ 0FC81h
DMA       equ  0FC82h          ; the record's address
WORKSPACE_END equ 0FC84h

SECTOR_ID equ  0FD04h
BUFFER    equ  0FD0Ah
