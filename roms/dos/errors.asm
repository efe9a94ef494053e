; The errors that end a program. Each leaves the output file as far as it had reached the disk.

; fatal: print the error's number, and go to the monitor's prompt.
fatal     macro number
          ld   a,number
          jr   report_error
          endm

bad_call: fatal 0
no_entry: fatal 1              ; the directory is full, or the buffer holds the wrong part of it
not_open: fatal 2
beyond_file: fatal 3
no_room:  fatal 4
is_locked: ld  a,5
report_error: ld sp,USER_TOP
          scal N_B2HEX
          scal N_SPACE
          scal N_ERRM
abandon:  ld   a,CLOSED
          ld   (OUT_FILE+F_TRACK),a
          scal N_MRET

; disk_error: a transfer has failed. Programs aim USDIO at their own routines.
; In: A = status, HL = buffer, D = track, E = sector.
disk_error: ld sp,USER_TOP
          jp   USDIO

; report_disk_error: where USDIO leads at first.
report_disk_error: push af
          say  "\rErr."
          pop  af
          scal N_B2HEX
          say  " @ "
          scal N_TBCD3
          ld   a,d
          scal N_B2HEX
          say  "/"
          ld   a,e
          scal N_B2HEX
          say  "/"
          ld   a,(DRIVE)
          scal N_B2HEX
          scal N_CRLF
          jr   abandon
