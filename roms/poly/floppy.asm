; The driver for floppy disks, on a WD1793, 1797 or 2797. Sectors have 256 bytes and count from 0.
;
;   PolyDos 2   35 cylinders, 2 sides, 18 sectors; as drives 4 to 7, 10 in single density
;   3 and 4     80 cylinders, 1 side, 18 sectors

FDC_STATUS equ 0E0h            ; written, the command
FDC_TRACK equ  0E1h
FDC_SECTOR equ 0E2h
FDC_DATA  equ  0E3h
FDC_LATCH equ  0E4h            ; a bit for each drive; writing it starts the motors

          if BUILD = 3
FDC_PINS  equ  0E5h            ; bit 7: DRQ. It reads 0 for as long as a transfer has to wait
LATCH_ON  equ  20h             ; the motor
READ_SECTOR equ 80h
          else
FDC_PINS  equ  0E4h
LATCH_ON  equ  00h
READ_SECTOR equ 88h
          endif

RESTORE   equ  0Bh             ; both with the head loaded, at the slowest rate
SEEK      equ  1Bh
READ_ADDRESS equ 0C0h
FORCE_INTERRUPT equ 0D0h
TO_WRITE  equ  20h             ; makes READ_SECTOR a write
SIDE_1    equ  02h

BUSY      equ  01h             ; in the status
UNREADY   equ  80h
ID_ERRORS equ  18h             ; none found, or a bad CRC
SECTOR_ERRORS equ 0FCh
HOPELESS  equ  40h             ; and above: protected or not ready, which no second try mends

TRACK_SECTORS equ 18
TRIES     equ  6
SETTLE    equ  6               ; full RDELs, of 2.7 ms at 4 MHz
PATIENCE  equ  0               ; 65536 polls: about a second, or five turns of the disk

          if BUILD = 2
DRIVES    equ  8
SINGLE    equ  2               ; the bit of a drive's number that asks for single density
SINGLE_SECTORS equ 10
LATCH_SINGLE equ 10h
          else
DRIVES    equ  4
          endif

; disk_size (80h): HL = the sectors on drive C.
disk_size: call check_drive
          ret  nz
          if BUILD = 2
          ld   hl,35*2*TRACK_SECTORS
          bit  SINGLE,c
          ret  z
          ld   hl,35*2*SINGLE_SECTORS
          xor  a
          else
          ld   hl,80*TRACK_SECTORS
          endif
          ret

; start_drive: at boot, stop the controller and take drive C's head to cylinder 0.  Changes: AF.
start_drive: ld a,FORCE_INTERRUPT
          call fdc_command
          call select_drive
restore_head: ld a,RESTORE

; move_head: carry out the command in A, and let the head settle.  Changes: AF.
move_head: call fdc_command
          call await_end
          push bc
          ld   b,SETTLE
settle:   xor  a
          rst  RDEL
          djnz settle
          pop  bc
          ret

; fdc_command: give the command in A, and wait until the status can be trusted.  Changes: AF.
fdc_command: out (FDC_STATUS),a
          ld   a,5
          rst  RDEL
          ret

; await_end: A = the status, once the command has ended.
await_end: in  a,(FDC_STATUS)
          bit  0,a             ; BUSY
          jr   nz,await_end
          ret

; select_drive: select drive C and start its motor.  Out: Z if it was selected already.
select_drive: push hl
          ld   a,c
          add  a,low latches
          ld   l,a
          adc  a,high latches
          sub  l
          ld   h,a
          ld   a,(hl)
          out  (FDC_LATCH),a
          ld   hl,SELECTED
          cp   (hl)
          ld   (hl),a
          pop  hl
          ret

latches:  defb LATCH_ON|1,LATCH_ON|2,LATCH_ON|4,LATCH_ON|8
          if BUILD = 2
          defb LATCH_SINGLE|1,LATCH_SINGLE|2,LATCH_SINGLE|4,LATCH_SINGLE|8
          endif

; open_drive: make drive C ready for move_sector.  Out: Z, or NZ and an error.
open_drive: call select_drive
          jr   z,await_ready
          call await_ready
          ret  nz

; find_head: the controller has one track register for all the drives, so read an ID to set it.
; That also shows whether there is a disk of this density.
find_head: ld  a,READ_ADDRESS
          call fdc_command
          ld   a,BUSY
          call await_clear
          ret  nz
          in   a,(FDC_STATUS)
          and  ID_ERRORS
          jr   nz,no_disk
          in   a,(FDC_SECTOR)  ; where the controller leaves the ID's cylinder
          out  (FDC_TRACK),a
          ret

await_ready: ld a,UNREADY

; await_clear: wait for the status bits in A to clear.  Out: Z, or NZ and NO_DISK.
await_clear: push bc
          push de
          ld   d,a
          ld   bc,PATIENCE
poll_status: in a,(FDC_DATA)   ; an ID's bytes are not wanted
          in   a,(FDC_STATUS)
          and  d
          jr   z,polled
          dec  bc
          ld   a,b
          or   c
          jr   nz,poll_status
          ld   a,FORCE_INTERRUPT
          call fdc_command
          or   d
polled:   pop  de
          pop  bc
          ret  z
no_disk:  ld   a,NO_DISK
          ret

; move_sector: read or write, as (IX) says, sector DE of drive C at HL. After every second
; failure the head is taken to cylinder 0, in case it is not where the controller thinks.
; Out: Z and A = 0, or NZ and an error.  Changes: BC, DE, HL.
move_sector: call locate
          ld   a,(ix+0)
          or   a
          jr   z,first_try
          ld   a,TO_WRITE
          or   c
          ld   c,a
first_try: ld  b,TRIES
next_try: push bc
          push hl
          call try_sector
          pop  hl
          pop  bc
          and  SECTOR_ERRORS
          ret  z
          cp   HOPELESS
          jr   nc,status_error
          dec  b
          jr   z,status_error
          bit  0,b
          call z,restore_head
          jr   next_try

; status_error: the error for the highest bit that is set in A.
status_error: ld b,NOT_READY-1
status_bit: inc b
          add  a,a
          jr   nc,status_bit
          ld   a,b
          or   a
          ret

; locate: find where a sector lies.
; In: DE = sector, C = drive.  Out: D = cylinder, E = sector in the track, C = the command to read it.
locate:   ld   b,TRACK_SECTORS
          if BUILD = 2
          bit  SINGLE,c
          jr   z,divide
          ld   b,SINGLE_SECTORS
          endif
divide:   ld   a,d             ; AE by B, a bit at a time; the quotient comes into E
          ld   d,8
divide_bit: sla e
          rla
          cp   b
          jr   c,divide_next
          sub  b
          inc  e
divide_next: dec d
          jr   nz,divide_bit
          ld   d,e
          ld   e,a
          ld   c,READ_SECTOR
          if BUILD = 2
          srl  d               ; the sides alternate
          ret  nc
          ld   c,READ_SECTOR|SIDE_1
          endif
          ret

; try_sector: In: as from locate, and HL = memory.  Out: A = the status.  Changes: BC, HL.
try_sector: ld a,(SELECTED)
          out  (FDC_LATCH),a   ; the motors stop unless they are told again
          in   a,(FDC_TRACK)
          cp   d
          jr   z,on_cylinder
          ld   a,d
          out  (FDC_DATA),a
          ld   a,SEEK
          call move_head
on_cylinder: ld a,e
          out  (FDC_SECTOR),a
          ld   a,c
          out  (FDC_STATUS),a
          and  TO_WRITE
          ld   bc,FDC_DATA     ; and B = 0, for 256 bytes
          jr   nz,write_byte

read_byte: in  a,(FDC_PINS)
          or   a
          jr   z,read_byte
          jp   p,await_end
          ini
          jr   nz,read_byte
          jp   await_end

write_byte: in a,(FDC_PINS)
          or   a
          jr   z,write_byte
          jp   p,await_end
          outi
          jr   nz,write_byte
          jp   await_end
