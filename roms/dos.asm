; dos: a disk system for the Nascom/Lucas floppy controller, which uses the disks of NAS-DOS 1.4 and
; runs its programs. It follows that system's manual and what it is seen to do; the code is the
; project's own. It needs only NAS-SYS 1 or 3.
;
; This file fits the parts around the addresses that other software uses. From the bottom up they
; are: drive.asm, sectors.asm, directory.asm and space.asm, files.asm and records.asm, and then the
; three ways in: calls.asm for machine code, basic.asm for BASIC, and line.asm for the keyboard.
; nas-dos(7) says what they offer, and where that is not what the original does.

          include "dos/names.asm"

          org  ROM
          jp   cold_start
          jp   warm_start
          jp   init_drive      ; D006
          jp   format          ; D009
          jp   read_sector     ; D00C
          jp   read_track      ; D00F
          jp   write_sector    ; D012
          jp   write_track     ; D015
          jp   fdc_command     ; D018
          jp   select          ; D01B
          at   0D024h
          defb 1,TRACKS,DRIVES-1 ; DLSPD, DLTPS and DLDPS, which utilities read
          defw UNIT            ; WORKSP

          include "dos/drive.asm"
          include "dos/format.asm"
          include "dos/start.asm"

          at   0D403h
no_master: jr  to_warm_start   ; where USRMCP leads until a program aims it
output_hook: jp watch_output   ; D405, to which printer drivers pass each character
to_warm_start: jp warm_start

          include "dos/line.asm"
          include "dos/commands.asm"
          include "dos/listing.asm"
          include "dos/sources.asm"

          at   RUN_BASIC
          jp   run_basic
          jp   dos_call        ; D800
          at   0D806h
          jp   basic_call

          include "dos/calls.asm"
          include "dos/errors.asm"
          include "dos/sectors.asm"
          include "dos/directory.asm"
          include "dos/space.asm"
          include "dos/files.asm"
          include "dos/records.asm"
          include "dos/reading.asm"
          include "dos/writing.asm"
          include "dos/basic.asm"
          at   ROM+1000h
