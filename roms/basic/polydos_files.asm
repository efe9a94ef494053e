; Programs on PolyDos disks. A file holds memory from VARIABLES to the program's end, as a tape does.

POLY_DIRECTORY equ 0C001h      ; the drive whose directory is in memory, or FF
POLY_NEXT equ  0C414h          ; that directory's first free sector
FCB       equ  0C055h          ; a directory entry, with these fields
FCB_TYPE  equ  8
FCB_FLAGS equ  10
FCB_SECTOR equ 12
FCB_COUNT equ  14
FCB_LOAD  equ  16
FCB_EXEC  equ  18
LOCKED    equ  0               ; bits of FCB_FLAGS
DELETED   equ  1

; PolyDos's routines. Each gives Z, or else an error in A.
N_DRD     equ  81h
N_DWR     equ  82h
N_RDIR    equ  83h
N_CFS     equ  85h
N_LOOK    equ  86h
N_ENTER   equ  87h
N_COV     equ  88h
NAME_ALONE equ 06h             ; for CFS: the extension and the drive may be left out
COPY_ANY  equ  30h             ; for LOOK: take a locked file too, and copy its entry
E_PARAMETER equ 03h
E_EXISTS  equ  31h
E_LOCKED  equ  33h

; open_directory: put the name at DE in FCB, and read the directory of the drive that it names.
; Out: HL = FCB, C = the drive.  Changes: AF, B, DE.
open_directory: ld hl,'B'+256*'S'
          ld   (FCB+FCB_TYPE),hl
          ld   hl,FCB
          ld   b,NAME_ALONE
          scal N_CFS
          call check_disk
          scal N_RDIR

; check_disk: go on if Z. Else have PolyDos say what error A means, and take a command.
check_disk: ret z
disk_error: ld hl,POLY_DIRECTORY
          ld   (hl),0FFh       ; which may hold a change that was never written
          scal N_COV
          defb "Emsg"
          call crlf
file_done: call reset_stack
          jp   ready

; load_file: read the file named at DE, to the address that its entry gives. The caller relinks it.
load_file: call open_directory
          ld   b,COPY_ANY
          scal N_LOOK
          call check_disk
          ld   hl,(FCB+FCB_LOAD)
          push hl
          ld   a,(FCB+FCB_COUNT)
          ld   b,a
          add  a,h
          jp   c,om_error
          ld   h,a
          call need_room
          pop  hl
          ld   de,(FCB+FCB_SECTOR)
          scal N_DRD
          jr   nz,load_failed
          ld   a,(VARIABLES+1)
          sub  high WORKSPACE
          cp   high (POLY_TOP-WORKSPACE)
          ret  c
          ld   a,E_PARAMETER   ; the file is no program
load_failed: ld b,a
          xor  a
          ld   (FIRST_LINE-1),a
          call erase_program
          ld   a,b
          jr   disk_error

; save_file: write the program to free sectors, and only then enter it under the name at DE, in
; place of any file that has that name and is not locked.
save_file: call open_directory
          ld   hl,0
          ld   (FCB+FCB_FLAGS),hl
          ld   (FCB+FCB_EXEC),hl
          ld   hl,(VARIABLES)
          ld   de,255-VARIABLES
          add  hl,de
          ld   b,h
          ld   l,h
          ld   h,0
          ld   (FCB+FCB_COUNT),hl
          ld   de,(POLY_NEXT)
          ld   (FCB+FCB_SECTOR),de
          ld   hl,VARIABLES
          ld   (FCB+FCB_LOAD),hl
          scal N_DWR
          call check_disk
save_entry: ld hl,FCB
          scal N_ENTER
          ret  z
          cp   E_EXISTS
          call check_disk
          ld   hl,FCB_FLAGS
          add  hl,de
          ld   a,E_LOCKED
          bit  LOCKED,(hl)
          call check_disk
          set  DELETED,(hl)
          jr   save_entry
