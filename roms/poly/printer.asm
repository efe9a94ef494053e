; The printer: margins, tabs and pages. PRINT_BYTE, which the disk brings, sends each byte.

; print_char (8Fh): print A. It is the user's output routine too, which NAS-SYS's U turns on.
; Changes: BC, HL.
print_char: push af
          call print_code
          pop  af
          ret

print_code: cp CR
          jr   z,print_line_end
          cp   FF
          jr   z,print_page_end
          cp   TAB
          jr   nz,print_plain

; print_tab: stops are counted from the left margin, and the end of the line is one too.
print_tab: ld  a,' '
          call print_plain
          ld   a,(PAGE_WIDTH)
          cp   (hl)
          ret  z
          ld   a,(LEFT_MARGIN)
          sub  (hl)
          and  7
          jr   nz,print_tab
          ret

; print_plain: a line that is full is ended first, and one that is empty gets its margin.
; Out: HL = PRINT_COLUMN.
print_plain: push af
          ld   hl,PRINT_COLUMN
          ld   a,(PAGE_WIDTH)
          cp   (hl)
          call z,print_line_end
          ld   hl,PRINT_COLUMN
          ld   a,(hl)
          or   a
          call z,print_margin
          pop  af
print_counted: inc (hl)

; print_raw: send A.  Changes: AF.
print_raw: push bc
          push de
          push hl
          call PRINT_BYTE
          pop  hl
          pop  de
          pop  bc
          ret

print_margin: ld a,(LEFT_MARGIN)
          cp   (hl)
          ret  z
          ld   a,' '
          call print_counted
          jr   print_margin

; print_line_end: end the line, and if the bottom margin comes next, the page.
print_line_end: call print_new_line
          ld   a,(BOTTOM_MARGIN)
          add  a,(hl)
          ld   b,a
          ld   a,(PAGE_LINES)
          cp   b
          ret  nz
          jr   print_page_rest

print_page_end: call print_new_line
print_page_rest: ld a,(PAGE_LINES)
          cp   (hl)
          jr   nz,print_page_end
          ld   (hl),0
          ret

; print_new_line: send CR and LF, and count the line.  Out: HL = PRINT_LINE.
print_new_line: ld a,CR
          call print_raw
          xor  a
          ld   (PRINT_COLUMN),a
          ld   hl,PRINT_LINE
          ld   a,LF
          jr   print_counted
