; The driver for the NASCOM 4's SD card. It holds 16 volumes of 2048 blocks, and a sector is the
; first half of a block.

SD_DATA   equ  10h
SD_STATUS equ  11h             ; written, the command: 0 to read, 1 to write
SD_LBA0   equ  12h
SD_LBA1   equ  13h
SD_LBA2   equ  14h

SD_IDLE   equ  80h
SD_ABSENT equ  90h             ; or still starting, or failed
SD_GIVES  equ  0E0h            ; a byte is ready to be read
SD_TAKES  equ  0A0h            ; or to be written

DRIVES    equ  4
FIRST_VOLUME equ 0400h
VOLUME_SIZE equ 0800h

; disk_size (80h): HL = the sectors on drive C.
disk_size: call check_drive
          ret  nz
          ld   hl,VOLUME_SIZE
          ret

; start_drive: at boot, drives 0 to 3 are the first four volumes.  Changes: HL.
start_drive: ld hl,0100h
          ld   (VOLUMES),hl
          ld   hl,0302h
          ld   (VOLUMES+2),hl
          ret

; open_drive: make drive C ready for move_sector.  Out: Z, or NZ and an error.
open_drive: in a,(SD_STATUS)
          sub  SD_IDLE
          ret  z
          cp   SD_ABSENT-SD_IDLE
          jr   nz,open_drive
          ld   a,NO_DISK
          or   a
          ret

; move_sector: read or write, as (IX) says, sector DE of drive C at HL.
; Out: Z and A = 0, or NZ and an error.  Changes: BC, DE, HL.
move_sector: push hl
          ld   hl,VOLUMES
          ld   b,0
          add  hl,bc
          ld   l,(hl)
          ld   h,b
          rept 3               ; times the high byte of VOLUME_SIZE
          add  hl,hl
          endm
          ld   a,d
          add  a,high FIRST_VOLUME
          ld   c,a
          add  hl,bc
          ld   a,h
          out  (SD_LBA2),a
          ld   a,l
          out  (SD_LBA1),a
          ld   a,e
          out  (SD_LBA0),a
          pop  hl
          ld   c,SD_DATA
          ld   a,(ix+0)
          out  (SD_STATUS),a
          or   a
          jr   nz,write_byte

read_byte: in  a,(SD_STATUS)
          cp   SD_GIVES
          jr   nz,read_waits
          ini
          jr   nz,read_byte
skip_byte: in  a,(SD_STATUS)
          cp   SD_GIVES
          jr   nz,skip_byte
          in   a,(SD_DATA)
          djnz skip_byte
          jr   open_drive
read_waits: cp SD_ABSENT
          jr   nz,read_byte
          jr   open_drive

write_byte: in a,(SD_STATUS)
          cp   SD_TAKES
          jr   nz,write_waits
          outi
          jr   nz,write_byte
pad_byte: in   a,(SD_STATUS)
          sub  SD_TAKES
          jr   nz,pad_byte
          out  (SD_DATA),a
          djnz pad_byte
          call open_drive
          ret  z
          ld   a,WRITE_FAULT
          ret
write_waits: cp SD_ABSENT
          jr   nz,write_byte
          jr   open_drive
