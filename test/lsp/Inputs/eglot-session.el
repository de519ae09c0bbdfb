;;; Edits faces.sasl with Eglot's own commands, and prints what comes of each.

(defun say (&rest arguments) (princ (apply #'format arguments)) (terpri))
(defun this-line () (buffer-substring (line-beginning-position) (line-end-position)))

;; A batch Emacs has no command loop, in which Eglot would start and send changes.
(defun await-errors (count)
  (run-hooks 'post-command-hook)
  (eglot--signal-textDocument/didChange)
  (while (progn (accept-process-output nil 0.05)
                (flymake-start)
                (/= (length (flymake-diagnostics)) count))))

(find-file "faces.sasl")
(await-errors 1)
(let* ((found (car (flymake-diagnostics)))
       (begin (flymake-diagnostic-beg found))
       (end (flymake-diagnostic-end found)))
  (say "error at %s: %s" (buffer-substring begin end)
       (car (split-string (flymake-diagnostic-text found) "\n")))
  (goto-char begin)
  (eglot-code-actions begin end "quickfix" t))
(await-errors 0)
(say "fixed: %s" (this-line))

(goto-char (point-max))
(search-backward "double")
(xref-find-definitions (xref-backend-identifier-at-point 'eglot))
(say "definition: %s" (this-line))

(eglot-rename "twice")
(await-errors 0)
(say "renamed: %s" (string-trim (buffer-string)))

(search-forward "twice 2")
(insert ", rever")
(completion-at-point)
(say "completed: %s" (this-line))
(eglot-shutdown (eglot-current-server))
